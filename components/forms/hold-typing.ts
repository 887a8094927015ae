/** For a form that closes once it is saved: what was typed during `save` would show, and then be lost with it. */
export async function holdTyping<T>(form: HTMLElement | null, save: () => Promise<T>): Promise<T> {
  const refuse = (event: Event): void => event.preventDefault();
  form?.addEventListener("beforeinput", refuse);
  try {
    return await save();
  } finally {
    form?.removeEventListener("beforeinput", refuse);
  }
}
