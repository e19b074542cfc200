/** Bundles src/client into public/assets. */
export async function buildPage() {}
