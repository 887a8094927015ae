/** Messages also name the command line's flag, in brackets. On this screen the control is at hand instead. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[^)]*\)/g, "");
}
