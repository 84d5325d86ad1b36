/** Access logs, from bytes to fields. */
@NullMarked
package dev.morsel.benchmarks.accesslog;

import org.jspecify.annotations.NullMarked;
