# One column as the doubles that travel, and back in the type that it had. A gap travels as NaN.
#
# A column is a list: `declared` has the protocol's entry for each vector of doubles that it fills, `encode` makes those
# from cells, and `decode` makes cells from them.

# `further` holds the unlabelled rows' cells. `as_labels` keeps numbers to the values that occur.
new_column <- function(name, cells, further = NULL, as_labels = FALSE) {
  if (!typeof(cells) %in% c("logical", "integer", "double", "character") || (is.array(cells) && !is_numbers(cells))) {
    refuse("The column ", name, " is a ", class(cells)[1], ". Give each of its values a column of numbers or labels.")
  }
  if (is_numbers(cells) && !as_labels) {
    return(if (inherits(cells, "POSIXct")) clock_column(name, cells, further) else number_column(name, cells))
  }
  if (is.factor(cells)) refuse_new_levels(name, cells, further)
  cells[length(cells) + seq_along(further)] <- as.vector(further)
  examples <- cells[!duplicated(cells) & !is.na(cells)]
  label_column(name, examples[order(examples)])
}

refuse_new_levels <- function(name, cells, further) {
  unknown <- setdiff(as.character(further), c(levels(cells), NA))
  if (length(unknown) > 0) {
    refuse(
      "The unlabelled rows hold '", unknown[1], "' in ", name, ", which is none of that factor's levels. ",
      "Remove those rows or add the level."
    )
  }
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

# Dates, durations and the like are numbers with attributes, which are put back. A matrix fills several features.
number_column <- function(name, cells) {
  if (inherits(cells, "integer64")) refuse("The column ", name, " is an integer64. Convert it with as.numeric().")
  kept <- attributes(cells[rep(1L, 0)])
  if (is.matrix(cells)) kept <- attributes(cells[0, , drop = FALSE])
  kept$names <- NULL
  names <- if (NCOL(cells) == 1) name else paste0(name, "[", seq_len(ncol(cells)), "]")
  whole <- is.integer(cells) || (inherits(cells, "Date") && all(unclass(cells) %% 1 == 0, na.rm = TRUE))
  limits <- if (whole) list(whole = list(-.Machine$integer.max, .Machine$integer.max))
  calendar <- if (inherits(cells, "Date")) list(dates = list(0, 1))
  list(
    declared = lapply(names, function(name) c(list(name = name), limits, calendar)),
    encode = function(given) {
      if (!is_numbers(given) && !all(is.na(given))) refuse("The column ", name, " must hold numbers.")
      as.double(unclass(given))
    },
    decode = number_decoder(cells, kept)
  )
}

# Times travel as the local clock shows them, so that days and hours are the same in summer and in winter.
clock_column <- function(name, cells, further) {
  column <- number_column(name, cells)
  ahead <- function(seconds) {
    local <- as.POSIXlt(.POSIXct(floor(seconds), attr(cells, "tzone")))
    as.double(as.Date(local)) * 86400 + local$hour * 3600 + local$min * 60 + local$sec - floor(seconds)
  }
  from_clock <- function(clock) clock - ahead(clock - ahead(clock))
  # The clock shows one hour twice in autumn. Times that it would mistake are moved by a trifle, and looked up.
  known <- c(column$encode(cells), if (!is.null(further)) column$encode(further))
  mistaken <- known[which(from_clock(known + ahead(known)) != known)]
  to_clock <- function(seconds) seconds + ahead(seconds) + (seconds %in% mistaken) / 2^16
  list(
    declared = list(list(name = name, dates = list(0, 1 / 86400))),
    encode = function(given) to_clock(column$encode(given)),
    decode = function(clock) {
      found <- match(clock, to_clock(mistaken))
      column$decode(ifelse(is.na(found), from_clock(clock), mistaken[found]))
    }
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
