# One column as the doubles that travel, and back in the type that it had. A gap travels as NaN.
#
# A column is a list: `declared` has the protocol's entry for each vector of doubles that it fills, `encode` makes those
# from cells, and `decode` makes cells from them.

# `further` holds the unlabelled rows' cells. `as_labels` keeps numbers to the values that occur.
new_column <- function(name, cells, further = NULL, as_labels = FALSE) {
  if (!typeof(cells) %in% c("logical", "integer", "double", "character") || (is.array(cells) && !is_numbers(cells))) {
    refuse("The column ", name, " is a ", class(cells)[1], ". Give each of its values a column of numbers or labels.")
  }
  if (is_numbers(cells) && !as_labels) return(number_column(name, cells))
  if (is.factor(cells)) {
    unknown <- setdiff(as.character(further), c(levels(cells), NA))
    if (length(unknown) > 0) {
      refuse(
        "The unlabelled rows hold '", unknown[1], "' in ", name, ", which is none of that factor's levels. ",
        "Remove those rows or add the level."
      )
    }
  }
  cells[length(cells) + seq_along(further)] <- as.vector(further)
  examples <- cells[!duplicated(cells) & !is.na(cells)]
  label_column(name, examples[order(examples)])
}

is_numbers <- function(cells) !is.factor(cells) && typeof(cells) %in% c("integer", "double")

# Each label travels as its position among the `examples`, counted from 0.
label_column <- function(name, examples, labels = make.unique(paste(examples))) {
  list(
    declared = list(list(name = name, labels = as.list(labels))),
    examples = unname(examples),
    encode = function(cells) match(cells, examples) - 1,
    decode = function(numbers) unname(examples)[as.vector(numbers) + 1]
  )
}

# The origin and the step of dates, in days. Summer time counts all year, so that no midnight falls on the day before.
calendar_of <- function(cells) {
  if (inherits(cells, "Date")) return(list(dates = list(0, 1)))
  if (!inherits(cells, "POSIXct") || all(is.na(cells))) return(NULL)
  local <- as.POSIXct(format(cells, "%Y-%m-%d %H:%M:%S"), tz = "UTC")
  list(dates = list(max(round(as.double(local) - floor(as.double(cells))), na.rm = TRUE) / 86400, 1 / 86400))
}

# Dates, durations and the like are numbers with attributes, which are put back. A matrix fills several features.
number_column <- function(name, cells) {
  if (inherits(cells, "integer64")) refuse("The column ", name, " is an integer64. Convert it with as.numeric().")
  kept <- attributes(cells[rep(1L, 0)])
  if (is.matrix(cells)) kept <- attributes(cells[0, , drop = FALSE])
  kept$names <- NULL
  names <- if (NCOL(cells) == 1) name else paste0(name, "[", seq_len(ncol(cells)), "]")
  whole <- is.integer(cells) || (inherits(cells, "Date") && all(unclass(cells) %% 1 == 0, na.rm = TRUE))
  limits <- if (whole) list(whole = list(-.Machine$integer.max, .Machine$integer.max))
  list(
    declared = lapply(names, function(name) c(list(name = name), limits, calendar_of(cells))),
    encode = function(given) {
      if (!is_numbers(given) && !all(is.na(given))) refuse("The column ", name, " must hold numbers.")
      as.double(unclass(given))
    },
    decode = number_decoder(cells, kept)
  )
}

# Plain doubles need nothing done, which counts where there are thousands of columns.
number_decoder <- function(cells, kept) {
  if (is.double(cells) && length(kept) == 0) return(as.vector)
  function(numbers) {
    values <- as.vector(numbers)
    if (is.integer(cells) && all(values %% 1 == 0, na.rm = TRUE)) values <- as.integer(values)
    if (is.matrix(cells)) kept$dim <- c(length(values) %/% ncol(cells), ncol(cells))
    attributes(values) <- kept
    values
  }
}

declare <- function(columns) unlist(lapply(unname(columns), `[[`, "declared"), recursive = FALSE)

# Some columns of a data frame, or a NULL for each if there is none. Looking up name by name would take quadratic time.
cells_of <- function(rows, names) if (is.null(rows)) vector("list", length(names)) else .subset(rows, names)

encode_rows <- function(columns, rows) {
  unlist(Map(function(column, cells) column$encode(cells), columns, cells_of(rows, names(columns))), use.names = FALSE)
}

# A data frame of the kind of `like`.
decode_rows <- function(columns, numbers, like) {
  widths <- lengths(lapply(columns, `[[`, "declared"))
  count <- as.integer(length(numbers) %/% sum(widths))
  if (anyNA(numbers)) numbers[is.na(numbers)] <- NA
  decode <- function(column, before, width) column$decode(numbers[seq.int(before + 1, length.out = count * width)])
  cells <- Map(decode, columns, count * (cumsum(as.double(widths)) - widths), widths)
  class <- c(intersect(c("tbl_df", "tbl"), class(like)), "data.frame")
  structure(cells, class = class, row.names = c(NA, -count))
}
