package dev.morsel.samples.docs.messages;

import dev.morsel.annotation.Schema;

// docs:start messages-schema
@Schema(id = 7, version = 2)
sealed interface Trading permits Order, Cancel {}
// docs:end messages-schema
