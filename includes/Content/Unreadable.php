<?php
/**
 * The signal that skips a check.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use RuntimeException;

defined( 'ABSPATH' ) || exit;

/**
 * Thrown on reading a value that the server can't know with certainty. A false refusal is worse than a miss.
 *
 * @internal
 */
final class Unreadable extends RuntimeException {}
