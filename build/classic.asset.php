<?php return array('dependencies' => array('wp-a11y', 'wp-dom-ready'), 'version' => '0eb2315f5c761e199c3e');
