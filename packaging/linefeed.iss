; Inno Setup 6 script. The installer is per-user and needs no administrator rights, unless it is run with /ALLUSERS.
; After a build:
;   iscc /DVersion=1.0.0 packaging\linefeed.iss

#ifndef Version
  #error Give the version, as in /DVersion=1.0.0
#endif

[Setup]
AppId=Linefeed
AppName=Linefeed
AppVersion={#Version}
DefaultDirName={code:ProgramsFolder}\Linefeed
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=commandline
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

[Code]
const
  RunKey = 'Software\Microsoft\Windows\CurrentVersion\Run';
  ScreenEntry = 'Linefeed supermarket screen';

// The same places as the constant autopf, whose per-user form Wine cannot expand.
function ProgramsFolder(Unused: String): String;
begin
  if IsAdminInstallMode then
    Result := ExpandConstant('{commonpf}')
  else
    Result := ExpandConstant('{localappdata}\Programs');
end;

// The supermarket screen writes this entry. One that starts another copy of Linefeed stays.
procedure RemoveScreenEntry(Root: Integer; Key: String);
var
  Command: String;
begin
  if RegQueryStringValue(Root, Key, ScreenEntry, Command) then
    if Pos(AnsiLowercase(ExpandConstant('{app}\linefeedw.exe')), AnsiLowercase(Command)) > 0 then
      RegDeleteValue(Root, Key, ScreenEntry);
end;

procedure CurUninstallStepChanged(Step: TUninstallStep);
var
  Users: TArrayOfString;
  Index: Integer;
begin
  if Step <> usUninstall then
    Exit;
  RemoveScreenEntry(HKEY_CURRENT_USER, RunKey);
  // Windows lists only the users who are logged in.
  if IsAdminInstallMode and RegGetSubkeyNames(HKEY_USERS, '', Users) then
    for Index := 0 to GetArrayLength(Users) - 1 do
      RemoveScreenEntry(HKEY_USERS, Users[Index] + '\' + RunKey);
end;
