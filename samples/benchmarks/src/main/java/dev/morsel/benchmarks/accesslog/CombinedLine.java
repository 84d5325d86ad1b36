package dev.morsel.benchmarks.accesslog;

import dev.morsel.annotation.Default;
import dev.morsel.annotation.Format;
import dev.morsel.annotation.Grammar;
import java.time.Instant;

/** Exactly the lines that the hand-written parser reads. */
@Grammar("""
        host:[^ ]+ ' ' [^ ]+ ' ' user:[^ ]+ ' [' time '] ' request:quoted(backslash)
        ' ' status:digit{3} ' ' (bytes:digit+ | '-') ' ' referrer:quoted(backslash) ' ' agent:quoted(backslash)
        """)
record CombinedLine(
        String host,
        String user,
        @Format("dd/MMM/yyyy:HH:mm:ss Z") Instant time,
        String request,
        int status,
        @Default("0") long bytes,
        String referrer,
        String agent) {}
