# shellcheck shell=bash disable=SC2154
# Installs the npm packages under build/, and puts the page and its tests beside them, where their imports find them.
page_tools=$root/build/workbench-tools
# shellcheck source=scripts/npm.sh
source "$root/scripts/npm.sh"
install_npm workbench
rm -rf "$page_tools/page" "$page_tools/browser"
cp -r "$root/src/server/page" "$root/tests/server/browser" "$root"/scripts/workbench/{eslint.config.js,tsconfig.json} \
  "$page_tools"
