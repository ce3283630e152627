<?php return array('dependencies' => array('wp-a11y', 'wp-dom-ready'), 'version' => '6a9419d321f88e19420b');
