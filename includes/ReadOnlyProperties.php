<?php
/**
 * Properties that are read on demand.
 *
 * @package ValidationAPI
 */

namespace ValidationAPI;

use LogicException;

defined( 'ABSPATH' ) || exit;

/**
 * Exposes each `get_{name}()` method as the read-only property `{name}`.
 *
 * @internal
 */
trait ReadOnlyProperties {

	/** @return mixed */
	public function __get( string $name ) {
		$getter = "get_$name";
		if ( ! method_exists( $this, $getter ) ) {
			throw new LogicException( static::class . " has no property $name." );
		}
		return $this->$getter();
	}

	public function __isset( string $name ): bool {
		return method_exists( $this, "get_$name" ) && null !== $this->{"get_$name"}();
	}

	/** @param mixed $value Never stored. */
	public function __set( string $name, $value ): void {
		throw new LogicException( static::class . ' is read-only.' );
	}
}
