/** A label in the middle of a phrase, as in "New request". German nouns and names such as "GPS fix" keep their capitals. */
export function inPhrase(label: string, locale: string): string {
  return locale.startsWith("de") || /\p{Lu}/u.test(label.slice(1)) ? label : label.toLocaleLowerCase(locale);
}
