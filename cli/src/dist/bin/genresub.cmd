@echo off
rem Runs genresub on Java 17 or newer. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx2g.
setlocal
set "GENRESUB_JAVA=java"
if defined JAVA_HOME set "GENRESUB_JAVA=%JAVA_HOME%\bin\java.exe"
set "GENRESUB_HEAP=-XX:MaxRAMPercentage=60"
set JAVA_TOOL_OPTIONS 2>nul | findstr MaxRAM >nul && set "GENRESUB_HEAP="
set JDK_JAVA_OPTIONS 2>nul | findstr MaxRAM >nul && set "GENRESUB_HEAP="
"%GENRESUB_JAVA%" %GENRESUB_HEAP% %JAVA_OPTS% -jar "%~dp0..\lib\genresub.jar" %*
if %ERRORLEVEL% equ 9009 echo error: genresub needs Java 17 or newer: put java on the PATH, or set JAVA_HOME to its folder. 1>&2
exit /b %ERRORLEVEL%
