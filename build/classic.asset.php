<?php return array('dependencies' => array('wp-a11y', 'wp-dom-ready'), 'version' => '0b4784c8af8e62960320');
