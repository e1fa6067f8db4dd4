/** Text that someone else wrote, cut to fit in a sentence. It has no line break, so it cannot add a line of its own. */
export const excerpt = (text: string): string => text.slice(0, 160).replace(/\s/g, ' ').toWellFormed();
