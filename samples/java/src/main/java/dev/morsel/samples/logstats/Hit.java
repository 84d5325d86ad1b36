package dev.morsel.samples.logstats;

import dev.morsel.annotation.Default;
import dev.morsel.annotation.Format;
import dev.morsel.annotation.Grammar;
import dev.morsel.annotation.Message;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A line of an Apache or nginx access log, in the common or the combined format, and its form as a message. */
@Grammar(
        value = """
                // A user's name may hold spaces, so only the identity, nearly always '-', gives a virtual host away.
                ( host:word ' - '
                | virtualHost:word ' ' host:word ' - ' !'['
                | host:word ' ' word ' ')
                user:until(' [' digit) ' [' time '] '
                request:quoted(backslash) ' ' status:digit{3} ' ' (bytes:digit+ | '-')
                (' ' referrer:quoted(backslash) (' ' agent:quoted(backslash))?)?
                (' ' extra*)?

                word = [^ ]+
                // Quotes must pair up, or a line that was cut short would pass for one with extra fields.
                extra = [^"]+ | quoted(backslash)
                """,
        accepts = "::1 - - [21/Dec/2026:10:05:03 +0100] \"GET / HTTP/1.1\" 304 -",
        rejects = "::1 - - [21/Dec/2026:10:05:03 +0100] \"GET / HTTP/1.1\" 200 5 \"-\" \"cut sho")
@Message(id = 1)
public record Hit(
        @Nullable String virtualHost,
        String host,
        String user,
        @Format("dd/MMM/yyyy:HH:mm:ss Z") Instant time,
        String request,
        int status,
        @Default("0") long bytes,
        @Nullable String referrer,
        @Nullable String agent) {}
