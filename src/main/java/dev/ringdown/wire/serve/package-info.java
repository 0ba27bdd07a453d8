/** What the servers share: the check of a port, and the text of a scrape. */
@NullMarked
package dev.ringdown.wire.serve;

import org.jspecify.annotations.NullMarked;
