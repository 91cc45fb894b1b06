; Inno Setup 6 script for a per-user installer, which needs no administrator rights. After a build:
;   iscc /DVersion=1.0.0 packaging\linefeed.iss

#ifndef Version
  #error Give the version, as in /DVersion=1.0.0
#endif

[Setup]
AppId=Linefeed
AppName=Linefeed
AppVersion={#Version}
DefaultDirName={autopf}\Linefeed
PrivilegesRequired=lowest
DisableProgramGroupPage=yes
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
ChangesAssociations=yes
SetupIconFile=..\resources\icons\linefeed.ico
UninstallDisplayIcon={app}\linefeedw.exe
OutputDir=..\dist
OutputBaseFilename=linefeed-{#Version}-setup
WizardStyle=modern

[InstallDelete]
; An older version's libraries must not mix with the new ones.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "..\dist\linefeed\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Tasks]
Name: desktopicon; Description: "{cm:CreateDesktopIcon}"; Flags: unchecked

[Icons]
Name: "{autoprograms}\Linefeed"; Filename: "{app}\linefeedw.exe"
Name: "{autodesktop}\Linefeed"; Filename: "{app}\linefeedw.exe"; Tasks: desktopicon

[Registry]
Root: HKA; Subkey: "Software\Classes\.linefeed"; ValueType: string; ValueData: "Linefeed.Project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Linefeed.Project"; ValueType: string; ValueData: "Linefeed project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Linefeed.Project\DefaultIcon"; ValueType: string; ValueData: "{app}\linefeedw.exe,0"
Root: HKA; Subkey: "Software\Classes\Linefeed.Project\shell\open\command"; ValueType: string; ValueData: """{app}\linefeedw.exe"" ""%1"""

[Run]
Filename: "{app}\linefeedw.exe"; Description: "{cm:LaunchProgram,Linefeed}"; Flags: nowait postinstall skipifsilent
