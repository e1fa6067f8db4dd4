# Run it through `npm run package`, which builds dist/, chooses the Electron runtime and makes the .deb.
appId: org.chirograph.desk
productName: Chirograph
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: packaging
extraMetadata:
  main: dist/packaging/entry.js
publish: null

files:
  - dist/**
  - '!dist/.*'
  - '!dist/renderer/verifier'
  - '!**/*.{d.ts,map}'
  - '!node_modules/koffi/{doc,lib,vendor}/**'
  - '!node_modules/koffi/**/*.{cc,hh,inc,S,asm}'
  - '!node_modules/@koromix/*/musl_*'
  - '!node_modules/@libsql/*-musl*/**'
  - '!node_modules/bare-*/**'
  # The main process only reads text with pdf.js. The pages bundle their own copy.
  - '!node_modules/@napi-rs/**'
  - '!node_modules/pdfjs-dist/{build,image_decoders,standard_fonts,types,web,legacy/image_decoders,legacy/web}'
  - '!node_modules/pdfjs-dist/legacy/build/*.{min,sandbox}.mjs'
  - '!node_modules/zxing-wasm/dist/{full,writer,iife}'

# koffi and libsql come prebuilt, in a package for each platform. npm installs only this machine's,
# so each platform is packaged on a machine of its own kind.
npmRebuild: false
asar:
  smartUnpack: false
asarUnpack:
  - '**/*.node'

extraResources:
  - { from: dist/renderer/phone, to: phone }
  - { from: dist/renderer/verifier/index.html, to: verifier.html }
  - { from: LICENSE, to: LICENSE }
  - { from: THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }
  # Builds of tpm2-tss and libfido2 to ship, if any. native/libraries.ts looks here before the system.
  - { from: 'packaging/native/${os}-${arch}', to: native }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  # Electron enforces this on macOS and Windows. On Linux, the files belong to root.
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  loadBrowserProcessSpecificV8Snapshot: false
  # The desk has no cookies, and the key for them would make a kiosk ask for its keyring's password.
  enableCookieEncryption: false
  resetAdHocDarwinSignature: true

linux:
  # scripts/package-deb.ts makes the .deb from this folder, with dpkg alone.
  target: dir
  executableName: chirograph-desk
  category: Office
  icon: assets/icons/icon-512.png

win:
  # libsql has no build for Windows on Arm.
  target: { target: nsis, arch: x64 }
  icon: assets/icons/icon-512.png
nsis:
  oneClick: false
  perMachine: true
  # The home folder holds the keys and the archive.
  deleteAppDataOnUninstall: false

mac:
  target: dmg
  category: public.app-category.business
  icon: assets/icons/icon-512.png
  hardenedRuntime: true
  entitlements: packaging/mac/entitlements.plist
  entitlementsInherit: packaging/mac/entitlements.plist
  extendInfo:
    NSCameraUsageDescription: Chirograph uses the camera to read the code on the other signer’s screen.
    NSMicrophoneUsageDescription: Chirograph uses the microphone only when you choose to receive by sound.
