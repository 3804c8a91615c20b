# shellcheck shell=bash disable=SC2154
# For checks that need Oxigraph: installs it under build/, checks the types of our JavaScript, and defines run_node.
tools=$root/build/sparql-tools
# shellcheck source=scripts/npm.sh
source "$root/scripts/npm.sh"
install_npm sparql
cp "$root"/scripts/sparql/*.mjs "$tools"

check_types() {
  (cd "$tools" && node_modules/.bin/tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --lib es2022 --target es2022 --module nodenext ./*.mjs)
}

run_node() { node "$tools/$1" "${@:2}"; }
