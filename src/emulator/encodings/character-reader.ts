/** Reads one character or shift at `at`. It gives undefined when it needs more bytes, and no text for an undefined code. */
export type CharacterReader = (bytes: Uint8Array, at: number) => [length: number, text?: string] | undefined;
