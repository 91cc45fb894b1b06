name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: linefeed-linux
          path: dist/linefeed-*

  windows:
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python packaging/bootstrap.py build
      - name: Make the installer
        run: |
          $version = (dist\linefeed\linefeed.exe --version).Split()[1]
          & "${env:ProgramFiles(x86)}\Inno Setup 6\ISCC.exe" /DVersion=$version packaging\linefeed.iss
      - name: Install it, and self-test both programs
        run: |
          $folder = "$env:RUNNER_TEMP\车间 PC"
          $setup = (Get-Item dist\linefeed-*-setup.exe).FullName
          Start-Process -Wait $setup -ArgumentList '/VERYSILENT', '/SUPPRESSMSGBOXES', "/DIR=`"$folder`""
          if (-not (Test-Path 'HKCU:\Software\Classes\.linefeed')) { throw 'The file association is missing.' }
          Set-Location $env:RUNNER_TEMP
          & "$folder\linefeed.exe" self-test
          if ($LASTEXITCODE) { throw 'The console program failed its self-test.' }
          $windowed = Start-Process -Wait -PassThru "$folder\linefeedw.exe" -ArgumentList 'self-test'
          if ($windowed.ExitCode) { throw 'The windowed program failed its self-test.' }
      - uses: actions/upload-artifact@v4
        with:
          name: linefeed-windows
          path: dist/linefeed-*
