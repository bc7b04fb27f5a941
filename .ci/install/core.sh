# The checks of urikit-core, whose tarball is $core. They are a part of `run`, and use its functions.

# The arguments are a script and its own, which must pass in each form that Node loads.
in_each_form() {
  on_each_node node "$@"
  node --no-experimental-require-module "$@"
}

# Prints what a bundle of `./zod` does: the bundler's error, or the bundle's output.
run_bundle() {
  echo "import { uriSchema } from 'urikit-core/zod'; console.log(uriSchema().parse('/a b').path)" |
    "$repo/node_modules/.bin/esbuild" --bundle --format=esm --outfile=bundle.mjs --log-level=error 2>&1 && node bundle.mjs 2>&1
}

check_core() {
  project core
  add_with_npm "$core"
  expect 'the packages' "$(npm ls --all --parseable | tail -n +2 | xargs -n 1 basename | sort | xargs)" 'punycode tlds tr46 urikit-core'
  expect 'the top files' "$(LC_ALL=C ls node_modules/urikit-core | xargs)" 'LICENSE README.md dist package.json'
  local bytes
  bytes=$(find node_modules -type f -exec cat {} + | wc -c)
  # A ceiling, so that growth is a decision.
  ((bytes <= 2000000)) || expect 'the bytes installed' "$bytes" 'at most 2000000'
  in_each_form entries.mjs
  in_each_form zod-refused.mjs 'needs-zod-4.1-or-later'
}

check_core_managers() {
  for manager in pnpm yarn1 bun; do
    project core
    "add_with_$manager" "file:$core"
    [ ! -e node_modules/zod ] || expect "$manager" zod 'no zod'
    on_each_node node entries.mjs
    "add_with_$manager" zod@4
    on_each_node node zod.mjs
  done
  "$tools/.bin/bun" entries.mjs
  "$tools/.bin/bun" zod.mjs

  project core
  quietly yarn4 add "urikit-core@file:$core"
  on_each_node yarn4 node entries.mjs
  quietly yarn4 add zod@4
  on_each_node yarn4 node zod.mjs
}

# 3.24 lacks the entry zod/v4/core, 3.25 has an early one, and 4.0 lacks codecs.
check_core_zod3() {
  for version in 3.24 3.25 4.0; do
    project core
    add_with_npm "$core" "zod@$version"
    node entries.mjs
    in_each_form zod-refused.mjs 'urikit-core/zod needs zod 4.1 or later'
    "$tools/.bin/bun" zod-refused.mjs 'urikit-core/zod needs zod 4.1 or later'
    expect "a bundle with zod $version" "$(run_bundle)" '*needs?zod?4.1?or?later*'
  done
}

# Beside the oldest zod and the oldest compiler that it allows, and with no types of Node.
check_core_types() {
  project core
  add_with_npm "$core" zod@4.1.0 typescript@5.4
  in_each_form zod.mjs
  expect 'a bundle with zod 4.1' "$(run_bundle)" '/a%20b'
  cp typed.ts typed.mts
  for compiler in node_modules/.bin/tsc "$repo/node_modules/.bin/tsc"; do
    quietly "$compiler" --strict --noEmit --target es2022 --module node16 typed.ts typed.mts
  done
}

check_core_beside() {
  project core
  add_with_npm "$core" "$tarball"
  node entries.mjs
  node zod.mjs
  on_each_node node beside.mjs
}
