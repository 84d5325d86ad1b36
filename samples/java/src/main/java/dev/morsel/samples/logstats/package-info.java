/** Access logs: parsed on one thread, sent through the log, and counted on another. */
@NullMarked
package dev.morsel.samples.logstats;

import org.jspecify.annotations.NullMarked;
