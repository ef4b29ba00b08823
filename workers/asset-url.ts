/** The address of a file in public/, under the base path that the site was built for. */
export function assetUrl(path: string): string {
  return `${process.env.PITH_BASE_PATH ?? ""}/${path}`;
}
