# What the package signals, and what it restores after the model's code has run.

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

fail <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "genresub_error")))
}

refuse <- function(...) fail(..., class = "genresub_input_error")

warn <- function(code, ...) {
  warning(warningCondition(paste0(...), code = code, class = "genresub_warning"))
}

is_own <- function(warning) inherits(warning, "genresub_warning")

# The package's own among some warnings, as the protocol lists them.
for_java <- function(warnings) {
  lapply(Filter(is_own, warnings), function(warning) list(code = warning$code, message = conditionMessage(warning)))
}

# The value, or NULL if it cannot be had.
attempt <- function(value) tryCatch(suppressWarnings(value), error = function(error) NULL)

one_line <- function(code) {
  text <- deparse(code, width.cutoff = 100L, nlines = 2L)
  if (length(text) > 1) paste(text[1], "...") else text
}

# A list of `value`, or else of `error` and the `calls` that led to it.
with_traceback <- function(code) {
  depth <- NULL
  calls <- NULL
  run <- function() {
    depth <<- sys.nframe()
    list(value = code)
  }
  tryCatch(
    withCallingHandlers(run(), error = function(error) calls <<- utils::head(sys.calls()[-seq_len(depth)], -1)),
    error = function(error) {
      lines <- vapply(calls, one_line, "")
      ours <- seq_along(lines) <= max(0, which(startsWith(lines, "outline$library$ask(")))
      list(error = error, calls = lines[!ours & !startsWith(lines, ".handleSimpleError(")])
    }
  )
}

format_calls <- function(calls) paste0(rev(seq_along(calls)), ": ", rev(calls), collapse = "\n")

# A list of `value` and of the distinct `warnings`, which fifty refits would otherwise each repeat.
with_warnings <- function(code) {
  warnings <- list()
  value <- withCallingHandlers(code, warning = function(warning) {
    warnings[[paste0(":", conditionMessage(warning))]] <<- warning
    tryInvokeRestart("muffleWarning")
  })
  list(value = value, warnings = unname(warnings))
}

with_random_state_kept <- function(code) {
  state <- globalenv()[[".Random.seed"]]
  on.exit({
    if (!is.null(state)) {
      assign(".Random.seed", state, envir = globalenv()) # nolint: object_name_linter.
    } else if (!is.null(globalenv()[[".Random.seed"]])) {
      rm(".Random.seed", envir = globalenv())
    }
  })
  code
}
