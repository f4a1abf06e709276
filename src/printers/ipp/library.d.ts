declare module '@sealsystems/ipp' {
  type Group = Record<string, unknown>;
  export function serialize(message: object): Buffer;
  export function parse(bytes: Buffer): { statusCode?: string } & Record<`${string}-tag`, Group | Group[] | undefined>;
}
