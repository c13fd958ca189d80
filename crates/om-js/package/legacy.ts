/** Decodes the encodings that are older than Unicode for the module, which has no tables of them. */

/** What Node makes of the extensions of EUC-KR and Big5. The standard's decoders give none of it. */
const MISREAD = /[\x80-\x9f\p{Private_Use}]/gu;

/** Bad bytes become U+FFFD. The result is `undefined` if the engine lacks the encoding. */
export function decodeLegacy(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding);
    // Unless it is streaming, Node takes Windows-1252 for ISO-8859-1.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    return encoding === "EUC-KR" || encoding === "Big5" ? text.replace(MISREAD, "\ufffd") : text;
  } catch {
    return undefined;
  }
}
