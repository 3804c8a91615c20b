# shellcheck shell=bash disable=SC2154
# For checks that need Oxigraph: installs it under build/, checks the types of our JavaScript, and defines run_node.
tools=$root/build/sparql-tools
mkdir -p "$tools"
if ! cmp -s "$root/scripts/sparql/package.json" "$tools/installed.json"; then
  # Debian packs npm apart from Node.js, and other builds of Node.js bring their own.
  command -v npm >/dev/null || apt-get install -qq --no-install-recommends npm >&2
  cp "$root/scripts/sparql/package.json" "$tools"
  (cd "$tools" && npm install --silent --no-audit --no-fund --ignore-scripts)
  cp "$tools/package.json" "$tools/installed.json"
fi
cp "$root"/scripts/sparql/*.mjs "$tools"

check_types() {
  (cd "$tools" && node_modules/.bin/tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --lib es2022 --target es2022 --module nodenext ./*.mjs)
}

run_node() { node "$tools/$1" "${@:2}"; }
