package dev.morsel.benchmarks.messages;

import dev.morsel.annotation.Schema;

/** The schema of {@link Order}. */
@Schema(id = 7)
public sealed interface Orders permits Order {}
