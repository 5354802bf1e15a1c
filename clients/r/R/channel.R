# The protocol's messages: a line of JSON, then arrays of doubles. processx reads only text, so arrays come in base64.

protocol <- 1L
mark <- "@genresub "

# `read_line` returns the next line, or nothing at the end. `sink` is a processx connection.
new_channel <- function(read_line, sink) list(read_line = read_line, sink = sink)

new_message <- function(type, fields = list(), arrays = list()) list(type = type, fields = fields, arrays = arrays)

greet <- function(channel) {
  send(channel, new_message("hello", list(protocol = protocol, base64 = TRUE)))
  theirs <- receive(channel)$fields$protocol
  if (!identical(theirs, protocol)) {
    fail("The jar speaks protocol ", theirs, " and the R package ", protocol, ". Install the same release of both.")
  }
}

send <- function(channel, message) {
  header <- c(list(type = message$type), message$fields)
  if (length(message$arrays) > 0) header$arrays <- lapply(message$arrays, length)
  json <- jsonlite::toJSON(header, auto_unbox = TRUE, null = "null", digits = NA)
  write_bytes(channel$sink, charToRaw(enc2utf8(paste0(mark, json, "\n"))))
  for (array in message$arrays) {
    write_bytes(channel$sink, writeBin(as.double(array), raw(), endian = "little"))
  }
}

# A pipe takes what it has room for, and hands back the rest.
write_bytes <- function(sink, bytes, piece = 65536) {
  for (start in seq(1, by = piece, length.out = ceiling(length(bytes) / piece))) {
    rest <- bytes[start:min(length(bytes), start + piece - 1)]
    repeat {
      rest <- tryCatch(processx::conn_write(sink, rest), error = function(error) closed())
      if (length(rest) == 0) break
      Sys.sleep(0.0005)
    }
  }
}

# The next message, past any stray text.
receive <- function(channel) {
  repeat {
    line <- next_line(channel)
    at <- regexpr(mark, line, fixed = TRUE)
    if (at > 0) break
  }
  fields <- jsonlite::parse_json(substr(line, at + nchar(mark), nchar(line)))
  new_message(fields$type, fields, lapply(fields$arrays, read_doubles, channel = channel))
}

read_doubles <- function(count, channel) {
  pieces <- list(raw())
  left <- 8 * count
  while (left > 0) {
    piece <- jsonlite::base64_dec(charToRaw(next_line(channel)))
    pieces[[length(pieces) + 1]] <- piece
    left <- left - length(piece)
  }
  readBin(unlist(pieces), "double", count, endian = "little")
}

next_line <- function(channel) {
  line <- channel$read_line()
  if (length(line) == 0) closed()
  line
}

closed <- function() fail("The other side has closed its stream.", class = "genresub_closed")
