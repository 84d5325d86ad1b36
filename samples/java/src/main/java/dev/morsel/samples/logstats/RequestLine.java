package dev.morsel.samples.logstats;

import dev.morsel.annotation.Grammar;

/** The first line of an HTTP request. Servers also log junk in its place, which does not match. */
@Grammar(
        value = "[A-Z]+ ' ' path:[^ ?]+ .*",
        accepts = "GET /index.html?page=2 HTTP/1.1",
        rejects = {"-", "\\x16\\x03\\x01"})
record RequestLine(String path) {}
