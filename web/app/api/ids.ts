/** An ID as people paste it: in either case, and perhaps between spaces. It also serves as a field's `pattern`. */
export const ID_PATTERN = String.raw`\s*[\da-fA-F]{8}(-[\da-fA-F]{4}){3}-[\da-fA-F]{12}\s*`;

export const isId = (typed: string) => new RegExp(`^${ID_PATTERN}$`).test(typed);
