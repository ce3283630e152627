<?php return array('dependencies' => array('wp-a11y', 'wp-dom-ready'), 'version' => '7275dd13d777e2f33f43');
