const PAGE_SIZE = 100;

/** Every item of a paged list that nearly always fits in its first page. */
export async function allPages<T>(
  fetchPage: (query: { page: number; size: number }) => Promise<{ items: T[]; total: number }>,
): Promise<T[]> {
  const all: T[] = [];
  for (let page = 1; ; page++) {
    const { items, total } = await fetchPage({ page, size: PAGE_SIZE });
    all.push(...items);
    if (page * PAGE_SIZE >= total) return all;
  }
}
