/** Tells twins apart with -2, -3 and so on. Case is ignored, as it is by the file systems of Windows and macOS. */
export class UniqueNames {
  /** For each name that is taken, the last number that a twin of it tried. */
  private readonly copies = new Map<string, number>();

  take(stem: string): string {
    let copy = this.copies.get(stem.toLowerCase()) ?? 1;
    let name = stem;
    while (this.copies.has(name.toLowerCase())) name = `${stem}-${++copy}`;
    this.copies.set(name.toLowerCase(), 1).set(stem.toLowerCase(), copy);
    return name;
  }
}
