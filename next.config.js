const basePath = (process.env.PITH_BASE_PATH ?? "").replace(/\/$/, "");

/** @type {import("next").NextConfig} */
export default {
  output: "export",
  // Each page becomes a folder with an index.html, which any static host serves without rewrites.
  trailingSlash: true,
  basePath,
  distDir: process.env.PITH_SITE_FOLDER,
  // PITH_BUILD is a hash of the sources. Work that one build left unfinished is not taken up by another.
  env: { PITH_BASE_PATH: basePath, PITH_BUILD: process.env.PITH_BUILD ?? "" },
  // tsc runs on its own, over the whole project.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  // Or `next dev` writes a file of its own into the project.
  agentRules: false,
  experimental: { agentUpgrade: false },
};
