package dev.morsel.benchmarks.messages;

import dev.morsel.annotation.Schema;

/** The schema of {@link Car}. */
@Schema(id = 1)
sealed interface Cars permits Car {}
