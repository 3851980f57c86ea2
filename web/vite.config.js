import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site stand in any folder of a server.
  base: "./",
  build: { chunkSizeWarningLimit: 800, modulePreload: false, license: { fileName: "licences.md" } },
  server: { fs: { allow: [".", "../examples"] } },
});
