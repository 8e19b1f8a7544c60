/* Closing a descriptor that a client chose can block for as long as the client likes: a file on its own FUSE mount, or
 * a socket that lingers. */
#pragma once

/* Never waits. For the event loop's thread. */
void closer_close(int fd);
