@echo off
rem Stands in for GMACS's executable, in the current folder: gmacs [flags].
setlocal DisableDelayedExpansion
set "CHELA_MAIN=org.chela.gmacs.standin.StandIn"

rem A copy in a model's folder finds Chela through CHELA_HOME, or else on the PATH.
set "LAUNCHER=%~dp0chela.cmd"
if not exist "%LAUNCHER%" if defined CHELA_HOME set "LAUNCHER=%CHELA_HOME%\scripts\chela.cmd"
if not exist "%LAUNCHER%" for %%I in (chela.cmd) do set "LAUNCHER=%%~$PATH:I"
set "STATUS=1"
if exist "%LAUNCHER%" goto run
echo gmacs: expected CHELA_HOME to name Chela's folder, or chela.cmd on the PATH, found neither 1>&2
goto failed

:run
call "%LAUNCHER%" %*
set "STATUS=%ERRORLEVEL%"
for %%S in (0 2 3) do if "%STATUS%"=="%%S" exit /b %STATUS%

rem Java may not have started, and a script that goes on must not read an earlier run's results.
:failed
if not exist gmacs.dat exit /b %STATUS%
set "ASIDE="
set "NUMBER=1"
for %%F in (Gmacsall.out gmacs.par gmacs.std gmacs.rep* mcout*.rep) do if exist "%%F" call :set_aside "%%F"
exit /b %STATUS%

:set_aside
if not "%ASIDE%"=="" goto move
set "ASIDE=previous-gmacs"
:number
if not exist "%ASIDE%" goto create
set /a NUMBER+=1
set "ASIDE=previous-gmacs-%NUMBER%"
goto number
:create
mkdir "%ASIDE%"
echo The earlier output is now in %ASIDE%. 1>&2
:move
move %1 "%ASIDE%" >nul
exit /b
