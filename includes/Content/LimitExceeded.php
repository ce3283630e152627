<?php
/**
 * The signal that stops validation.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI\Content;

use RuntimeException;

defined( 'ABSPATH' ) || exit;

/**
 * Thrown for content past one of the Limits. Its message is for the writer.
 *
 * @internal
 */
final class LimitExceeded extends RuntimeException {}
