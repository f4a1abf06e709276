declare module '@sealsystems/ipp' {
  export function serialize(message: object): Buffer;
  export function parse(
    bytes: Buffer,
  ): { statusCode?: string } & Record<`${string}-tag`, Record<string, unknown> | undefined>;
}
