# shellcheck shell=bash disable=SC2154
# Installs the npm packages under build/, and puts the page and its tests beside them, where their imports find them.
page_tools=$root/build/workbench-tools
mkdir -p "$page_tools"
if ! cmp -s "$root/scripts/workbench/package.json" "$page_tools/installed.json"; then
  # Debian packs npm apart from Node.js, and other builds of Node.js bring their own.
  command -v npm >/dev/null || apt-get install -qq --no-install-recommends npm >&2
  cp "$root/scripts/workbench/package.json" "$page_tools"
  (cd "$page_tools" && npm install --silent --no-audit --no-fund --ignore-scripts)
  cp "$page_tools/package.json" "$page_tools/installed.json"
fi
rm -rf "$page_tools/page" "$page_tools/browser"
cp -r "$root/src/server/page" "$root/tests/server/browser" "$root"/scripts/workbench/{eslint.config.js,tsconfig.json} \
  "$page_tools"
