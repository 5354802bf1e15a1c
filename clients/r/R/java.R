# The Java process. One is kept between calls, since starting it takes longer than a small estimate.

oldest_java <- 17L

# Less inlining, of fewer methods, lets the JIT compiler finish sooner, which is what a run of a few seconds waits for.
java_options <- c(
  "-XX:+IgnoreUnrecognizedVMOptions", "-XX:InlineSmallCode=1000", "-XX:FreqInlineSize=120",
  "-XX:Tier4InvocationThreshold=15000", "-XX:Tier4MinInvocationThreshold=2000", "-XX:Tier4CompileThreshold=40000",
  "-XX:MaxRAMPercentage=60", "-XX:-UsePerfData"
)

# By process id, since a forked child must leave its parent's Java alone.
idle <- new.env()

take_idle <- function() {
  key <- as.character(Sys.getpid())
  java <- idle[[key]]
  idle[[key]] <- NULL
  java
}

stop_java <- function() {
  end_java(take_idle())
}

# processx and parallel both listen for children that end. Unless processx is told as it loads to pass the news on, the
# forks behind `cores` are never collected, and R waits for them when it quits.
.onLoad <- function(libname, pkgname) { # nolint: object_name_linter.
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
    on.exit(Sys.unsetenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))
  }
  loadNamespace("processx")
}

.onUnload <- function(libpath) stop_java() # nolint: object_name_linter.

# Lends a channel to `converse`. Java is ended if that is broken off, as by Ctrl-C.
with_java <- function(converse) {
  java <- take_idle()
  on.exit(end_java(java))
  # Paths in specs are meant against the current folder.
  fresh <- is.null(java) || !java$process$is_alive() || java$folder != getwd()
  if (fresh) {
    end_java(java)
    java <- NULL
    java <- start_java()
    tryCatch(greet(java$channel), genresub_closed = function(closed) explain_start(java))
  }
  value <- tryCatch(converse(java$channel), genresub_closed = function(closed) explain_end(java))
  stop_java()
  idle[[as.character(Sys.getpid())]] <- java
  java <- NULL
  value
}

# Java ends by itself when this process closes its input or dies.
start_java <- function() {
  program <- find_java()
  errors <- tempfile("genresub-java")
  options <- c(java_options, split_options(Sys.getenv("JAVA_OPTS")))
  process <- processx::process$new(
    program, c(options, "-jar", find_jar(), "serve"),
    stdin = "|", stdout = "|", stderr = errors, encoding = "UTF-8", windows_hide_window = TRUE
  )
  read_line <- function() {
    repeat {
      line <- process$read_output_lines(1)
      if (length(line) > 0 || !process$is_incomplete_output()) return(line)
      process$poll_io(200)
    }
  }
  channel <- new_channel(read_line, process$get_input_connection())
  list(program = program, process = process, errors = errors, folder = getwd(), channel = channel)
}

# Quotes anywhere in a word keep its spaces and are dropped. A backslash is itself, as paths on Windows need.
split_options <- function(text) {
  quoted <- "\"([^\"]*)\"|'([^']*)'"
  words <- regmatches(text, gregexpr(paste0("(?:", quoted, "|\\S)+"), text, perl = TRUE))[[1]]
  gsub(quoted, "\\1\\2", words, perl = TRUE)
}

end_java <- function(java) {
  if (!is.null(java)) {
    on.exit(java$process$kill())
    close(java$channel$sink)
    java$process$wait(3000)
    unlink(java$errors)
  }
  invisible()
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  name <- if (.Platform$OS.type == "windows") "java.exe" else "java"
  program <- if (nzchar(home)) file.path(home, "bin", name) else unname(Sys.which(name))
  if (file.access(program, 1) != 0) {
    ask_for_java(if (nzchar(home)) paste0("JAVA_HOME (", home, ") holds none") else "none was found")
  }
  program
}

find_jar <- function() {
  jar <- Sys.getenv("GENRESUB_JAR")
  if (!nzchar(jar)) jar <- file.path(system.file(package = "genresub"), "java", "genresub.jar")
  if (!file.exists(jar)) fail(jar, " does not exist. Install the package again, or set GENRESUB_JAR to a built jar.")
  jar
}

ask_for_java <- function(...) {
  fail(
    "genresub needs Java ", oldest_java, " or newer, but ", ..., ": install a current one (such as Temurin, or ",
    "Debian's default-jre-headless) and put java on the PATH or set JAVA_HOME to its folder."
  )
}

explain_start <- function(java) {
  said <- attempt(processx::run(java$program, "-version", error_on_status = FALSE, stderr_to_stdout = TRUE)$stdout)
  version <- as.integer(regmatches(toString(said), regexec('version "(1\\.)?([0-9]+)', toString(said)))[[1]][3])
  if (is.na(version)) ask_for_java(java$program, " does not run")
  if (version < oldest_java) ask_for_java(java$program, " is Java ", version)
  explain_end(java)
}

explain_end <- function(java) {
  java$process$wait(3000)
  lines <- utils::tail(readLines(java$errors, warn = FALSE), 12)
  start <- paste0("Java ended with status ", java$process$get_exit_status(), " before it had answered.")
  fail(paste(c(start, lines), collapse = "\n  "))
}
