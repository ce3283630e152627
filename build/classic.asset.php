<?php return array('dependencies' => array('wp-a11y', 'wp-dom-ready'), 'version' => '7554bcf6fb7769027b8c');
