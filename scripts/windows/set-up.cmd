@echo off
rem Opens the console for an administrator. Only an administrator can read the link, so Windows asks first.
setlocal
for /f "tokens=2 delims=:" %%c in ('chcp') do if "%%c"==" 932" set PAGESPRINT_LANG=ja
if "%~1"=="elevated" goto elevated
call "%~dp0pagesprint.cmd" service open 2>nul && exit /b 0
set "SET_UP=%~f0"
powershell -NoProfile -Command "Start-Process -FilePath $env:SET_UP -ArgumentList elevated -Verb RunAs"
exit /b

:elevated
call "%~dp0pagesprint.cmd" service open
pause
