rscript <- file.path(R.home("bin"), "Rscript")

has_ended <- function(pid) {
  for (attempt in 1:600) {
    status <- suppressWarnings(try(readLines(file.path("/proc", pid, "stat")), silent = TRUE))
    if (inherits(status, "try-error") || grepl(") Z ", status, fixed = TRUE)) return(TRUE)
    Sys.sleep(0.1)
  }
  FALSE
}

# Another R, whose model tells Java's process id and then stalls.
stalled <- function() {
  testthat::skip_if_not(file.exists("/proc/self/stat"))
  code <- "
    stall <- function(rows) {
      java <- scan(sprintf('/proc/self/task/%d/children', Sys.getpid()), quiet = TRUE)
      if (length(java) > 0) { cat(java, '\\n', sep = ''); Sys.sleep(600) }
    }
    tryCatch(genresub::estimate(stall, trees, 'Volume'), interrupt = function(signal) Sys.sleep(600))
  "
  script <- withr::local_tempfile(lines = code, .local_envir = parent.frame())
  process <- processx::process$new(rscript, script, stdout = "|", env = c("current", R_TESTS = ""))
  while (length(java <- process$read_output_lines()) == 0 && process$is_alive()) process$poll_io(1000)
  list(process = process, java = as.integer(java))
}

test_that("Ctrl-C ends Java", {
  run <- stalled()
  on.exit(run$process$kill())
  expect_length(run$java, 1)
  run$process$interrupt()
  expect_true(has_ended(run$java))
  expect_true(run$process$is_alive())
})

test_that("Java does not outlive a killed R", {
  run <- stalled()
  expect_length(run$java, 1)
  run$process$signal(9)
  expect_true(has_ended(run$java))
})

test_that("a missing or old Java gets one sentence", {
  skip_on_os("windows")
  stop_java()
  home <- withr::local_tempdir()
  withr::local_envvar(JAVA_HOME = home)
  fit <- lm(Volume ~ Girth, trees)
  expect_error(estimate(fit, trees), "^genresub needs Java 17 or newer, but .* holds none: install[^\n]*$")
  java <- file.path(home, "bin", "java")
  dir.create(dirname(java))
  writeLines(c("#!/bin/sh", "echo 'java version \"1.8.0_402\"' >&2", "exit 1"), java)
  Sys.chmod(java, "755")
  expect_error(estimate(fit, trees), "^genresub needs Java 17 or newer, but .* is Java 8: install[^\n]*$")
})

test_that("quotes in JAVA_OPTS keep spaces, and backslashes stay", {
  expect_equal(
    genresub:::split_options(r"( -Xmx1g -Da="C:\My Files\"  "-Db=it's"  -Dc='x y' -Dd=C:\temp )"),
    c("-Xmx1g", r"(-Da=C:\My Files\)", "-Db=it's", "-Dc=x y", r"(-Dd=C:\temp)")
  )
  expect_length(genresub:::split_options(""), 0)
})

test_that("the citation has a year", {
  expect_match(format(citation("genresub"), "text"), "[(]20[0-9]{2}[)]")
})
