<?php return array('dependencies' => array('wp-a11y', 'wp-dom-ready'), 'version' => 'd94e79408bc51d480391');
