@echo off
rem Runs GSQ. GSQ_JAVA_OPTS passes options to Java, such as -Xmx8g.
setlocal
set "GSQ_JAVA=java"
if defined JAVA_HOME set "GSQ_JAVA=%JAVA_HOME%\bin\java"
"%GSQ_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 %GSQ_JAVA_OPTS% -cp "%~dp0..\lib\gsq-cli.jar" org.gsq.cli.Main %*
exit /b %ERRORLEVEL%
