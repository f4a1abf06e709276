declare module 'svg-to-pdfkit' {
  export type SvgColour = [rgb: number[], opacity: number];

  export interface SvgOptions {
    width: number;
    height: number;
    fontCallback(
      family: string,
      bold: boolean,
      italic: boolean,
      faux: { fauxBold: boolean; fauxItalic: boolean },
    ): string;
    colorCallback(known: SvgColour | undefined, css?: string): SvgColour | undefined;
    imageCallback(link: string): string;
    warningCallback(message: string): void;
  }

  export default function drawSvg(
    document: PDFKit.PDFDocument,
    svg: string,
    x: number,
    y: number,
    options: SvgOptions,
  ): void;
}
