# shellcheck shell=bash disable=SC2154

# install_npm NAME: installs scripts/NAME/package.json in build/NAME-tools, and has that folder to itself from then on.
install_npm() {
  local listed=$root/scripts/$1/package.json folder=$root/build/$1-tools
  mkdir -p "$folder"
  exec 7>"$folder/.lock"
  flock 7
  cmp -s "$listed" "$folder/installed.json" && return
  # Debian packs npm apart from Node.js, and other builds of Node.js bring their own.
  command -v npm >/dev/null || apt-get install -qq --no-install-recommends npm >&2
  cp "$listed" "$folder"
  (cd "$folder" && npm install --silent --no-audit --no-fund --ignore-scripts)
  cp "$listed" "$folder/installed.json"
}
