@echo off
setlocal
if not defined UV_THREADPOOL_SIZE set UV_THREADPOOL_SIZE=16
"%~dp0node.exe" "%~dp0app\dist\cli\main.js" %*
exit /b %errorlevel%
