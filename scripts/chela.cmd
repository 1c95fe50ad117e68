@echo off
rem Runs Chela from any folder: chela COMMAND MODEL [options].
setlocal DisableDelayedExpansion
for %%I in ("%~dp0..") do set "CHELA_HOME=%%~fI"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem An unpacked archive has lib. A checkout is built on first use, and again when its source changes.
set "CHELA_LIB=%CHELA_HOME%\lib"
if exist "%CHELA_LIB%\chela.jar" goto run
set "CHELA_LIB=%CHELA_HOME%\spark-jobs\target\lib"

rem The last build left a copy of its source here, whose dates xcopy can compare.
set "BUILT=%CHELA_HOME%\target\built-source"
if not exist "%CHELA_LIB%\chela.jar" goto build
if not exist "%BUILT%\pom.xml" goto build
set "CHANGED="
call :each_source compare
if not defined CHANGED goto run

:build
echo Building Chela. The first time, Maven downloads Spark. 1>&2
call mvn --batch-mode --quiet -Dmaven.test.skip --file "%CHELA_HOME%\pom.xml" package 1>&2
if errorlevel 1 exit /b 1
call :each_source remember

:run
rem Spark writes 8g or 8gb, and a bare number is in megabytes.
set "MEMORY="
if not exist "%CHELA_HOME%\conf\spark-defaults.conf" goto start
for /f "usebackq tokens=1,2 delims==	 " %%A in ("%CHELA_HOME%\conf\spark-defaults.conf") do if "%%A"=="spark.driver.memory" set "MEMORY=%%B"
if not defined MEMORY goto start
if /i "%MEMORY:~-1%"=="b" set "MEMORY=%MEMORY:~0,-1%"
for %%D in (0 1 2 3 4 5 6 7 8 9) do if "%MEMORY:~-1%"=="%%D" set "MEMORY=%MEMORY%m"
set "MEMORY=-Xmx%MEMORY%"

:start
rem Each refit records a model, and every collection of that garbage stops all cores.
if "%~1"=="mse" if not defined MEMORY if not defined CHELA_JAVA_OPTIONS set "MEMORY=-XX:NewSize=512m"
rem gmacs.cmd names another program.
if not defined CHELA_MAIN set "CHELA_MAIN=org.chela.cli.Main"
set "CHELA_PATH=%CHELA_LIB%\chela.jar;%CHELA_LIB%\jars\*;%CHELA_HOME%\connectors\*"
if defined HADOOP_CONF_DIR set "CHELA_PATH=%CHELA_PATH%;%HADOOP_CONF_DIR%"
"%JAVA%" "@%CHELA_HOME%\conf\java.options" "-Dchela.conf=%CHELA_HOME%\conf" "-Dlog4j2.configurationFile=%CHELA_HOME%\conf\log4j2.properties" %MEMORY% %CHELA_JAVA_OPTIONS% -cp "%CHELA_PATH%" %CHELA_MAIN% %*
exit /b %ERRORLEVEL%

:each_source
pushd "%CHELA_HOME%"
for %%M in (model-core spark-jobs) do call :%1 %%M\src\main\* %%M\src /s
for %%M in (model-core spark-jobs .) do call :%1 %%M\pom.xm? %%M
popd
exit /b

rem With /l, xcopy prints a line for each newer file and then a line with their number.
:compare
for /f "skip=1" %%F in ('xcopy %1 target\built-source\%2 %3 /d /i /l /y') do set "CHANGED=yes"
exit /b

:remember
xcopy %1 target\built-source\%2 %3 /i /q /r /y >nul
exit /b
