@echo off
rem Runs GSQ. GSQ_JAVA_OPTS passes options to Java, such as -Xmx8g.
setlocal
set "GSQ_JAVA=java"
if defined JAVA_HOME set "GSQ_JAVA=%JAVA_HOME%\bin\java"
set "GSQ_COMPILER="
if "%~1"=="compat" set "GSQ_COMPILER=-XX:TieredStopAtLevel=1"
"%GSQ_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 %GSQ_COMPILER% %GSQ_JAVA_OPTS% -cp "%~dp0..\lib\gsq-cli.jar" org.gsq.cli.Main %*
set "GSQ_STATUS=%ERRORLEVEL%"
rem 3 is also the status of a path that is not found, and 9009 that of a command.
if "%GSQ_STATUS%"=="9009" exit /b 2
if not "%GSQ_STATUS%"=="1" if not "%GSQ_STATUS%"=="3" exit /b %GSQ_STATUS%
rem A Java that cannot start exits with 1 too, so ask whether it can.
"%GSQ_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 %GSQ_JAVA_OPTS% --dry-run -cp "%~dp0..\lib\gsq-cli.jar" org.gsq.cli.Main <nul >nul 2>&1
if errorlevel 1 exit /b 2
exit /b %GSQ_STATUS%
